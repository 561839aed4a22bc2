package setsystem
