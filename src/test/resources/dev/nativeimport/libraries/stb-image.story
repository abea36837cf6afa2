# stb_image decodes what ImageIO does.
needs /usr/include/stb/stb_image.h
set optimize debug
java> var image = new java.awt.image.BufferedImage(13, 7, java.awt.image.BufferedImage.TYPE_INT_ARGB);
java> image.setRGB(0, 0, 13, 7, new Random(1).ints(91).toArray(), 0, 13);
java> var png = new java.io.ByteArrayOutputStream(); javax.imageio.ImageIO.write(image, "png", png);
java> int[] width = {0}, height = {0};
java> MemorySegment pixels = Stb.stbi_load_from_memory(png.toByteArray(), png.size(), width, height, new int[1], 4);
java> int[] rgba = pixels.reinterpret(4L * width[0] * height[0]).toArray(JAVA_INT.withOrder(java.nio.ByteOrder.BIG_ENDIAN));
java> Stb.stbi_image_free(pixels);
java> int[] argb = javax.imageio.ImageIO.read(new java.io.ByteArrayInputStream(png.toByteArray())).getRGB(0, 0, 13, 7, null, 0, 13);
java> Arrays.mismatch(Arrays.stream(rgba).map(p -> Integer.rotateRight(p, 8)).toArray(), argb) ==> -1
-- Stb.c --
#define STBI_ONLY_PNG
#define STB_IMAGE_IMPLEMENTATION
#include <stb/stb_image.h>
