package factoring
