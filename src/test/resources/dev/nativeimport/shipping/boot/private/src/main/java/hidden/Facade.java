package hidden;
public class Facade {
  public static void main(String[] args) { IO.println(say()); }
  public static int ones(int word) { return demo.Bits.countOnes(word); }
  public static String say() { return demo.Fast.where() + " " + ones(7) + " " + demo.Fast.class.getName(); }
}
