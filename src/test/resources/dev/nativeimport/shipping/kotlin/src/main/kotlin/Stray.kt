package demo

external fun stray(n: Int): Int
