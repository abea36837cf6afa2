// nativeimport: pkg_config = ["eigen3"]
#include <Eigen/LU>
#include <span>
#include <stdexcept>
#include <vector>

// Solves A x = b, with A given row by row.
std::vector<double> solve(std::span<const double> a, std::span<const double> b) {
  using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  if (a.size() != b.size() * b.size()) throw std::invalid_argument("A must be square, and as high as b");
  Eigen::Map<const Matrix> matrix(a.data(), b.size(), b.size());
  Eigen::VectorXd x = matrix.partialPivLu().solve(Eigen::Map<const Eigen::VectorXd>(b.data(), b.size()));
  return {x.begin(), x.end()};
}
