import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Guarded.checked(3), 3);
    try {
        expect(Guarded.checked(-1), "an exception");
    } catch (dev.nativeimport.error.NativeException e) {
        expect(e.getMessage().contains("below zero"), true);
    }
}
