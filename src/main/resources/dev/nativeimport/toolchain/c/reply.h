/* How a shim and Java talk: see docs/architecture.md. The long names keep clear of the user's macros. */
struct nativeimport_reply {
  void *nativeimport_target;
  void *nativeimport_data;
  unsigned long nativeimport_length;
  long nativeimport_failed;
};

struct nativeimport_slice {
  void *nativeimport_data;
  unsigned long nativeimport_length;
};
