void main(String[] args) throws InterruptedException {
    int frames = args.length > 0 ? Integer.parseInt(args[0]) : Integer.MAX_VALUE;
    for (int frame = 0; frame < frames; frame++) {
        IO.println("frame %-6d".formatted(frame) + " ".repeat(Math.max(0, Wave.column(frame))) + Wave.MARK());
        Thread.sleep(100);
    }
}
