#include "report.hpp"

namespace polymul::analyze {
namespace {

template <class Count, class Total, class WriteMean>
void write(std::ostream& out, const Table<Count, Total>& table, WriteMean write_mean) {
  for (std::size_t n = 0; n < table.counts.size() && out; ++n) {
    if (table.totals.empty()) {
      out << table.counts[n] << (n + 1 < table.counts.size() ? ' ' : '\n');
    } else {
      out << n << ' ' << table.counts[n] << ' ' << table.totals[n];
      write_mean(n);
      out << '\n';
    }
  }
}

}  // namespace

std::string decimal(const mpq_class& value) {
  // A float of GMP's, because a mean can be far beyond the range of a double.
  const mpf_class approximation(value, 192);
  char text[64];
  gmp_snprintf(text, sizeof text, "%.12Fg", approximation.get_mpf_t());
  return text;
}

void write_table(std::ostream& out, const ExactTable& table) {
  write(out, table, [&](std::size_t n) {
    if (table.counts[n] == 0) {
      out << " - -";
    } else {
      const mpq_class mean = table.totals[n] / table.counts[n];
      out << ' ' << mean << ' ' << decimal(mean);
    }
  });
}

void write_table(std::ostream& out, const ModularTable& table) {
  write(out, table, [](std::size_t /*n*/) {});
}

}  // namespace polymul::analyze
