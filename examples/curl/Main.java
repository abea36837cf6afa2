import static java.lang.foreign.ValueLayout.JAVA_BYTE;

void main() throws IOException {
    Path file = Files.writeString(Files.createTempFile("greeting", ".txt"), "Hello from a file");
    try {
        IO.println("fetched: " + fetch(file.toUri().toString()));
    } finally {
        Files.delete(file);
    }
}

String fetch(String url) throws IOException {
    var body = new ByteArrayOutputStream();
    try (Arena arena = Arena.ofConfined(); var curl = Curl.curl_easy_init()) {
        var collect = Curl.curl_write_callback.allocate((data, size, count, _) -> {
            body.writeBytes(data.reinterpret(size * count).toArray(JAVA_BYTE));
            return size * count;
        }, arena);
        Curl.curl_easy_setopt(curl, Curl.CURLOPT_URL(), url);
        Curl.curl_easy_setopt(curl, Curl.CURLOPT_WRITEFUNCTION(), collect);
        int status = Curl.curl_easy_perform(curl);
        if (status != Curl.CURLE_OK()) {
            throw new IOException(Curl.curl_easy_strerror(status));
        }
    }
    return body.toString();
}
