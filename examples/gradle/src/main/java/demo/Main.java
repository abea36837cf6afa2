package demo;

import dev.nativeimport.NativeImport;

public final class Main {
    public static void main(String[] args) {
        System.out.println("mean " + Stats.mean(new double[] {1, 2, 4}, 3));
        System.out.println(Bits.countOnes(7) + " bits (" + NativeImport.module(Bits.class).origin() + ")");
    }
}
