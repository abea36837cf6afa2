package demo;
import dev.nativeimport.*;
public class Main {
  public static void main(String[] args) {
    do IO.println("N is " + Fast.f() + ", errno is " + NativeImport.errno() + ", from " + NativeImport.module(Fast.class).origin());
    while (IO.readln() != null && NativeImport.module(Fast.class).reload());
  }
}
