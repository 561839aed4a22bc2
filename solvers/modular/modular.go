package modular
