package demo.api;
public interface Sums { int add(int a, int b); }
