/* How a shim and Java talk: see docs/stored.md. The long names keep clear of the user's macros. */
struct nativeimport_reply {
  void *nativeimport_target;
  void *nativeimport_data;
  __typeof__(sizeof 0) nativeimport_length;
  __extension__ long long nativeimport_failed;
};

struct nativeimport_slice {
  void *nativeimport_data;
  __typeof__(sizeof 0) nativeimport_length;
};
