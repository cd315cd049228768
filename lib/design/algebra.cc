// SPDX-License-Identifier: GPL-3.0-or-later
#include "design/algebra.h"

#include <Eigen/Cholesky>
#include <Eigen/QR>
#include <unsupported/Eigen/Polynomials>

namespace gr::multirate::core::design {
namespace {

using Eigen::ArrayXd;
using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

VectorXd vector_of(const std::vector<double>& values)
{
    return Eigen::Map<const VectorXd>(values.data(), static_cast<Index>(values.size()));
}

std::vector<double> values_of(const VectorXd& vector)
{
    return { vector.begin(), vector.end() };
}

MatrixXd matrix_of(const equations& problem)
{
    MatrixXd matrix(problem.rows.size(), problem.rows.front().size());
    for (Index row = 0; row < matrix.rows(); ++row)
        matrix.row(row) = vector_of(problem.rows[row]);
    return matrix;
}

/// The longest step along `change`, up to 1, that keeps `values` positive.
double safe_step(const ArrayXd& values, const ArrayXd& change)
{
    return 0.95 / std::max((-change / values).maxCoeff(), 0.95);
}

/// A primal-dual interior-point method for: the least t with -t <= basis x - target <= t.
VectorXd flattest_fit(const MatrixXd& basis, const VectorXd& target)
{
    const Index rows = basis.rows();
    const Index unknowns = basis.cols();
    MatrixXd bounds(2 * rows, unknowns + 1);
    bounds << basis, -VectorXd::Ones(rows), -basis, -VectorXd::Ones(rows);
    VectorXd limits(2 * rows);
    limits << target, -target;

    VectorXd point = VectorXd::Zero(unknowns + 1);
    point(unknowns) = 1.5 * target.cwiseAbs().maxCoeff();
    ArrayXd slack = limits - bounds * point;
    ArrayXd price = ArrayXd::Constant(2 * rows, 0.5 / static_cast<double>(rows));
    for (int round = 0; round < 80 && (slack * price).sum() > 1e-5 * point(unknowns);
         ++round) {
        const ArrayXd pull = 0.15 * (slack * price).mean() / slack;
        const ArrayXd weight = price / slack;
        const ArrayXd both = weight.head(rows) + weight.tail(rows);
        MatrixXd curvature = MatrixXd::Zero(unknowns + 1, unknowns + 1);
        curvature.topLeftCorner(unknowns, unknowns)
            .selfadjointView<Eigen::Lower>()
            .rankUpdate(basis.transpose() * both.sqrt().matrix().asDiagonal());
        curvature.row(unknowns) = -weight.matrix().transpose() * bounds;

        const VectorXd move = curvature.ldlt().solve(
            -bounds.transpose() * pull.matrix() - VectorXd::Unit(unknowns + 1, unknowns));
        const ArrayXd slack_move = -bounds * move;
        const ArrayXd price_move = pull - price - weight * slack_move;
        const double step = safe_step(slack, slack_move);
        point += step * move;
        slack += step * slack_move;
        price += safe_step(price, price_move) * price_move;
    }
    return point.head(unknowns);
}

} // namespace

std::vector<double> least_squares(const equations& problem)
{
    return values_of(matrix_of(problem).completeOrthogonalDecomposition().solve(
        vector_of(problem.targets)));
}

std::vector<double> minimax(const equations& problem)
{
    // Fitting only what least squares leaves, in an orthonormal basis, keeps deep designs
    // clear of rounding.
    const Eigen::CompleteOrthogonalDecomposition<MatrixXd> factors(matrix_of(problem));
    const MatrixXd basis =
        factors.householderQ() * MatrixXd::Identity(factors.rows(), factors.rank());
    const VectorXd target = vector_of(problem.targets);
    VectorXd fit = basis * (basis.transpose() * target);
    if (const double size = (target - fit).cwiseAbs().maxCoeff(); size > 0)
        fit += size * basis * flattest_fit(basis, (target - fit) / size);
    return values_of(factors.solve(fit));
}

double largest_error(const equations& problem, const std::vector<double>& solution)
{
    return (matrix_of(problem) * vector_of(solution) - vector_of(problem.targets))
        .cwiseAbs()
        .maxCoeff();
}

std::vector<std::complex<double>> roots_of(const std::vector<double>& polynomial)
{
    const Eigen::PolynomialSolver<double, Eigen::Dynamic> solver(
        vector_of(polynomial).reverse().eval());
    return { solver.roots().begin(), solver.roots().end() };
}

std::vector<double> convolved(const std::vector<double>& a,
                              const std::vector<double>& b,
                              std::size_t a_stretch,
                              std::size_t b_stretch)
{
    std::vector<double> product((a.size() - 1) * a_stretch + (b.size() - 1) * b_stretch +
                                1);
    for (std::size_t i = 0; i < a.size(); ++i)
        for (std::size_t j = 0; j < b.size(); ++j)
            product[i * a_stretch + j * b_stretch] += a[i] * b[j];
    return product;
}

} // namespace gr::multirate::core::design
