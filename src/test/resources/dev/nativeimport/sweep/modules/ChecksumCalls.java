import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    byte[] digits = "123456789".getBytes();
    expect(Checksum.crc32(0, digits, 9), 0xcbf43926L);
    expect(Checksum.checksum(digits, 9), 0xcbf43926L ^ Checksum.SALT());
    expect(Checksum.mixed(0), 255L);
    expect(Checksum.steps(), 2);
    expect(Checksum.Z_BEST_COMPRESSION(), 9);
}
