package demo;
public class Plain {
  public static void main(String[] args) { IO.println(Fast.which() + " " + hidden.Facade.say() + " " + Risky.peek(0)); }
}
