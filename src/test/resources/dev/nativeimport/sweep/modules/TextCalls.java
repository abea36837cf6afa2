import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Text.reverse("abc"), "cba");
}
