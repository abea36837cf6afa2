import dev.nativeimport.error.NativeException;

void main() {
    try (var number = new Pattern("\\d+")) {
        String text = "3 hens and 12 eggs";
        IO.println("first: " + number.find(text).orElse("none"));
        IO.println("between: " + Arrays.toString(number.split(text)));
        IO.println("doubled: " + number.replace(text, digits -> "" + 2 * Integer.parseInt(digits)));
    }
    try {
        new Pattern("(");
    } catch (NativeException e) {
        IO.println(e.getMessage());
    }
}
