package demo

object Single { external fun single(n: Int): Int }

class Shared { companion object { @JvmStatic external fun shared(n: Int): Int } }

class Lost { companion object { external fun lost(n: Int): Int } }

fun main() = println(listOf(Single.single(10), Shared.shared(10), top(10), Made.made(10)))
