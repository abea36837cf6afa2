import static dev.nativeimport.sweep.Expectations.expect;

void main() {
    expect(Blocks.parallel_crc32("123456789".getBytes(), 9), 0xcbf43926L);
}
