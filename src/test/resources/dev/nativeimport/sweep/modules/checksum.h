#ifndef CHECKSUM_H
#define CHECKSUM_H

#define SALT 0xffUL

extern int steps;
unsigned long checksum(const unsigned char *bytes, unsigned length);
unsigned long mixed(unsigned long sum);

#endif
