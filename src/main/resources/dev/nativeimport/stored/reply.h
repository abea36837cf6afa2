/* How a shim and Java talk: see docs/stored.md. The long names keep clear of the user's macros. */
struct nativeimport_reply {
  void *nativeimport_target;
  void *nativeimport_data;
  __SIZE_TYPE__ nativeimport_length;
  __INT64_TYPE__ nativeimport_failed;
};

struct nativeimport_slice {
  void *nativeimport_data;
  __SIZE_TYPE__ nativeimport_length;
};
