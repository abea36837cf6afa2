package demo;
public class Bits { public static native int countOnes(int word); }
