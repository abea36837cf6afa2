// Java's share of an object is one of these on the heap.
#include <memory>

namespace {

template <class P> struct nativeimport_share {
  typedef P type;
  static P read(nativeimport_in &in) {
    auto *object = static_cast<typename P::element_type *>(in.address());
    auto *share = static_cast<std::shared_ptr<const void> *>(in.address());
    return object ? P(*share, object) : P();
  }
  static void write(nativeimport_out &out, const P &value) {
    out.address(value.get());
    out.address(value ? new std::shared_ptr<const void>(value) : nullptr);
  }
};

} // namespace
