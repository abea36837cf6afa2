// nativeimport: optimize = "debug"
// nativeimport: sanitize = ["address"]
#include <functional>
#include <memory>

constexpr int EDITION = 1;

class Leaf {
  std::unique_ptr<long> value{new long(0)};

public:
  long get() const { return *value; }
  void set(long to) { *value = to; }
};

struct Front {
  virtual ~Front() {}
  long padding = 0;
};

class Node {
  std::function<void()> ended;
  std::unique_ptr<Node> child;
  std::shared_ptr<Node> friend_;
  const Node *watched = nullptr;
  Leaf own;

public:
  explicit Node(std::function<void()> ended) : ended(ended) {}
  virtual ~Node() { ended(); }
  long version() const { return reinterpret_cast<long>(&EDITION); }
  long get() const { return own.get(); }
  Leaf &leaf() { return own; }
  void adopt(std::unique_ptr<Node> other) { child = std::move(other); }
  std::unique_ptr<Node> disown() { return std::move(child); }
  void befriend(std::shared_ptr<Node> other) { friend_ = other; }
  void watch(const Node *other) { watched = other; }
  long others() const { return (friend_ ? friend_->get() : 0) + (watched ? watched->get() : 0); }
  long during(std::function<void()> action) const { return action(), get(); }
};

// Its one object is destroyed after the JVM has stopped.
namespace {
struct Last {
  std::function<void()> action;
  ~Last() { if (action) action(); }
} last;
} // namespace

void at_exit(std::function<void()> action) { last.action = action; }

// Its Node does not lie at its own address.
struct Branch : private Front, virtual Node {
  explicit Branch(std::function<void()> ended) : Node(ended) {}
};
