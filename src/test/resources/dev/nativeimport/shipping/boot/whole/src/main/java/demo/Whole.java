package demo;
public class Whole {
  public static void main(String[] args) {
    IO.println(Fast.which() + " " + apart.Away.away() + " " + hidden.Facade.ones(3));
    hidden.Facade.say();
  }
}
