@file:JvmName("Top")
package demo

external fun top(n: Int): Int
