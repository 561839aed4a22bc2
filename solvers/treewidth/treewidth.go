package treewidth
