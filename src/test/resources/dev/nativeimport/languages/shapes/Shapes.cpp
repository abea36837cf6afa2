// nativeimport: owned = { "Shape::clone" = "delete", make_circle = "delete", "Registry::open" = "delete", "two::Twin::get" = "delete" }
// nativeimport: bytes = ["Bag::raw", "reversed"]
// nativeimport: lengths = { "Bag::total" = { numbers = "count" } }
#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <thread>
#include <unordered_map>
#include <vector>

static int living;
int alive() { return living; }

struct Counted {
  Counted() { living++; }
  Counted(const Counted &) { living++; }
  Counted &operator=(const Counted &) = default;
  ~Counted() { living--; }
};

struct Point {
  int x, y;
  int sum() const { return x + y; }
  void shift(int by) { x += by, y += by; }
  static Point origin() { return {0, 0}; }
};

enum class Colour : unsigned char { Red, Green = 200 };

namespace geo {
class Shape {
public:
  enum Side { INSIDE = -1, OUTSIDE = 1 };
  enum class Fill { None, Solid };
  static constexpr int VERSION = 3;
  static int made;
  Colour colour = Colour::Red;
  Point centre{1, 2};
  virtual ~Shape() = default;
  /// The room within it.
  virtual double area() const = 0;
  virtual Shape *clone() const = 0;
  Shape &paint(Colour with) { return colour = with, *this; }
  std::string describe(const std::string &prefix = "a ", Fill fill = Fill::None) const { return prefix + (fill == Fill::Solid ? "solid " : "") + kind(); }
  Point &anchor() { return centre; }
  void close() {}
  void gone() = delete;
  auto half() const { return area() / 2; }
  template <class T> T as() const { return T(); }

protected:
  virtual const char *kind() const = 0;

private:
  Counted counted;
};
int Shape::made = 7;

struct Named {
  virtual ~Named() {}
  std::string name = "anonymous";
  std::string shout() const { return name + "!"; }
};

class Circle : public Shape {
  double radius;
  const char *kind() const override { return "circle"; }

public:
  explicit Circle(double radius = 1) : radius(radius) {
    if (radius < 0) throw std::invalid_argument("negative");
  }
  double area() const override { return 3 * radius * radius; }
  Circle *clone() const override { return new Circle(*this); }
};

// Its superclass lies behind its other base, and is virtual.
class Square : public virtual Shape, public Named {
public:
  double area() const override { return 4; }
  Shape *clone() const override { return new Square(*this); }
  const char *kind() const override { return "square"; }
};

struct Ring : Circle {
  using Circle::Circle;
};
} // namespace geo

std::unique_ptr<geo::Shape> make(const std::string &kind) {
  return kind == "square" ? std::unique_ptr<geo::Shape>(new geo::Square) : kind == "ring" ? std::make_unique<geo::Ring>(2) : nullptr;
}
geo::Shape *make_circle() { return new geo::Circle; }
geo::Shape &unit() { static geo::Circle one; return one; }
double area_of(const geo::Shape &shape) { return shape.area(); }
double area_at(const geo::Shape *shape) { return shape->area(); }
std::string name_of(const geo::Named &named) { return named.name; }

class Scene {
  std::vector<std::unique_ptr<geo::Shape>> owned;
  std::vector<std::shared_ptr<geo::Shape>> shared;
  const geo::Shape *watched = nullptr;

public:
  void adopt(std::unique_ptr<geo::Shape> shape) { owned.push_back(std::move(shape)); }
  void share(std::shared_ptr<geo::Shape> shape) { shared.push_back(shape); }
  std::shared_ptr<geo::Shape> first_shared() { return shared.empty() ? nullptr : shared[0]; }
  void watch(const geo::Shape *shape) { watched = shape; }
  double watched_area() const { return watched ? watched->area() : -1; }
  geo::Shape &operator[](int i) { return *owned.at(i); }
  auto begin() { return owned.begin(); }
  auto end() { return owned.end(); }
  void each(const std::function<void(geo::Shape &)> &visit) { for (auto &shape : owned) visit(*shape); }
};

class Word {
  std::string text;
  Counted counted;

public:
  Word(std::string text) : text(text) {}
  const std::string &str() const { return text; }
  char &operator[](size_t i) { return text.at(i); }
  int operator()(int times) const { return times * (int)text.size(); }
  Word operator+(const Word &other) const { return text + other.text; }
  bool operator==(const Word &other) const { return text == other.text; }
  friend bool operator<(const Word &one, const Word &other) { return one.text < other.text; }
  std::string::const_iterator begin() const { return text.begin(); }
  std::string::const_iterator end() const { return text.end(); }
  int pick(int) const { return 1; }
  int pick(long) const { return 2; }
  int pick(double) const { return 3; }
  int pick(const char *) const { return 4; }
  int pick(const Word &) const { return 5; }
  int pick(unsigned long) const { return 6; }
};
template <> struct std::hash<Word> {
  size_t operator()(const Word &word) const { return word.str().size(); }
};

// It converts to bool, and so has an == and a < that say nothing of it.
class Truthy {
  int secret = 1;

public:
  operator bool() const { return secret; }
};

// It goes on pointing to the text that it was made from.
class Scanner {
  const char *next;

public:
  explicit Scanner(const char *text) : next(text) {}
  char take() { return *next++; }
};

class Cursor {
  const std::vector<int> *numbers;
  friend class Bag;
  explicit Cursor(const std::vector<int> *numbers) : numbers(numbers) {}

public:
  int first() const { return numbers->front(); }
  Cursor again() const { return *this; }
};

class Bag {
  std::vector<int> numbers{4, 5};
  std::function<int(int)> kept;

public:
  struct Label {
    std::string text;
    std::optional<Colour> colour;
  };
  Cursor cursor() const { return Cursor(&numbers); }
  std::string raw() const { return std::string("\xff\0a", 3); }
  void keep(std::function<int(int)> function) { kept = function; }
  int run(int x) { return kept(x); }
  static long total(const int *numbers, int count) { return count ? *numbers + total(numbers + 1, count - 1) : 0; }
};

template <class T> class Stack {
  std::vector<T> items;

public:
  void push(const T &item) { items.push_back(item); }
  T pop() { T top = items.at(items.size() - 1); items.pop_back(); return top; }
};
using Ints = Stack<int>;
typedef Stack<std::string> Strings;

struct Limits {
  int retries = 3;
  enum { MOST = 9 };
};

class Registry {
  std::vector<const Word *> words;

public:
  enum Kind { EMPTY = 6 };
  static Registry &one() { static Registry all; return all; }
  static void open(Word **made) { *made = new Word("opened"); }
  void add(const Word &word) { words.push_back(&word); }
  const Word &longer(const Word &a, const Word &b) const { return a.str().size() > b.str().size() ? a : b; }
  const char *tail(const std::string &text = std::string(40, 'x')) const { return text.c_str() + 38; }
  int kind(int) const { return 1; }
  int kind(Kind) const { return 2; }
  int call(std::function<void(int)>) const { return 4; }
  int call(std::function<void(long long)>) const { return 8; }
};

class Spot {
  const Point &at;

public:
  Spot(const Point &at) : at(at) {}
  int x() const { return at.x; }
};

struct Shared : std::enable_shared_from_this<Shared> {
  long uses() { return shared_from_this().use_count(); }
};

struct Top {
  int id;
  Top(int id) : id(id) {}
  virtual ~Top() {}
  virtual int step(int by = 1) { return by; }
};
struct Left : Top {
  Left() : Top(1) {}
  int step(int by = 2) override { return 10 * by; }
};
struct Right : Top {
  Right() : Top(2) {}
};
struct Both : Left, Right, Point {
  Top &right() { return static_cast<Right &>(*this); }
};
int id_of(std::shared_ptr<Right> right) { return right->id; }

namespace one { class Twin { Word word{"one"}; public: Word *get() { return &word; } }; }
namespace two { class Twin { public: Word *get() { return new Word("two"); } }; }

namespace detail { class Hidden { int n; }; }

std::string reversed(std::string bytes) { return {bytes.rbegin(), bytes.rend()}; }
std::optional<int> parse(const std::string &text) { return text.empty() ? std::nullopt : std::optional<int>(std::stoi(text)); }
double or_half(std::optional<double> value) { return value.value_or(0.5); }
std::vector<std::string> sorted(std::vector<std::string> words) { std::sort(words.begin(), words.end()); return words; }
std::vector<Point> mirrored(const std::vector<Point> &points) {
  std::vector<Point> result;
  for (Point p : points) result.push_back({p.y, p.x});
  return result;
}
std::vector<Word> twice(const std::vector<Word> &words) { auto all = words; all.insert(all.end(), words.begin(), words.end()); return all; }
std::map<std::string, std::vector<unsigned>> places(const std::unordered_map<int, std::string> &words) {
  std::map<std::string, std::vector<unsigned>> result;
  for (auto &[place, word] : words) result[word].push_back(place);
  return result;
}
std::vector<Colour> repeat(Colour colour, std::optional<unsigned char> times) { return std::vector<Colour>(times.value_or(1), colour); }
std::wstring wide(const std::wstring &text, std::u16string more) { return text + std::to_wstring(text.size()) + std::to_wstring(more.size()); }
std::string apply(std::function<std::string(const char *, Point, std::optional<bool>)> function) { return function("text", {1, 2}, true); }
std::string swallowed(std::function<void()> function) {
  try { function(); } catch (const std::exception &e) { return e.what(); }
  return "";
}
void elsewhere(std::function<void()> function) { std::thread(function).join(); }
bool split(const Word &word, std::string *head, std::vector<std::string> &rest) {
  if (head) *head += word.str().substr(0, 1);
  rest.push_back(word.str().substr(1));
  return true;
}
int scaled(int x, int by = 10) { return x * by; }
int colour_number(Colour colour) { return (int)colour; }
