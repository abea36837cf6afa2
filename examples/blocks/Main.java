import java.util.zip.Adler32;
import java.util.zip.CRC32;

void main() {
    byte[] data = new byte[1_000_003];
    new Random(1).nextBytes(data);
    var crc = new CRC32();
    var adler = new Adler32();
    crc.update(data);
    adler.update(data);
    boolean same = Blocks.parallel_crc32(data, data.length) == crc.getValue()
            && Blocks.parallel_adler32(data, data.length) == adler.getValue();
    IO.println("matches java.util.zip: " + same);
}
