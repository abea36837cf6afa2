package demo;
final class Bits { static native int countOnes(int word); }
