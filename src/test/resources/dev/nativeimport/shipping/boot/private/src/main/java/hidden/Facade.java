package hidden;
public class Facade { public static String say() { return demo.Fast.where() + " " + demo.Bits.countOnes(7) + " " + demo.Fast.class.getName(); } }
