void main() {
    IO.println(Text.reverse("hello world"));
}
