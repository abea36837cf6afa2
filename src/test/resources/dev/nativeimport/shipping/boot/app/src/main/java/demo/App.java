package demo;
import dev.nativeimport.NativeImport;
import dev.nativeimport.error.NativeCrashException;
import java.util.Arrays;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class App {
  public static void main(String[] args) throws Exception {
    try (var context = SpringApplication.run(App.class, args)) {
      IO.println("mustache: " + Arrays.stream(context.getBeanDefinitionNames()).filter(name -> name.contains("ustache")).toList());
    }
    IO.println("own: " + Fast.which() + ", private: " + hidden.Facade.say());
    try {
      Risky.peek(8);
    } catch (NativeCrashException e) {
      IO.println(e.getMessage());
    }
    IO.println("isolated: " + Risky.peek(0));
    if (args.length > 0) {
      IO.println("generated: " + NativeImport.install().classLoader().loadClass(args[0]).getMethod("f").invoke(null));
    }
  }
}
