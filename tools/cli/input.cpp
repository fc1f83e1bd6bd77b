#include "input.hpp"

#include <fcntl.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>

namespace polymul::cli {
namespace {

/// Faulting in small pages would take longer than reading the numbers in them.
void reserve_in_huge_pages(std::string& bytes, size_t size) {
  std::string larger;
  larger.reserve(size);
#ifdef MADV_HUGEPAGE
  constexpr size_t huge_page = size_t{2} << 20;
  void* start = larger.data();
  if (std::align(huge_page, huge_page, start, size) != nullptr) {
    madvise(start, size / huge_page * huge_page, MADV_HUGEPAGE);
  }
#endif
  bytes = std::move(larger.append(bytes));
}

std::string read_all(int descriptor, const std::string& name) {
  std::vector<char> chunk(size_t{1} << 17);
  std::string bytes;
  struct stat status{};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    reserve_in_huge_pages(bytes, static_cast<size_t>(status.st_size));
  }
  while (true) {
    const ssize_t count = read(descriptor, chunk.data(), chunk.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw std::system_error(errno, std::generic_category(), "cannot read " + name);
    const std::string_view piece(chunk.data(), static_cast<size_t>(count));
    // No encoding of any text has this, and a device that gives it may never end.
    if (bytes.empty() && piece.starts_with(std::string(4, '\0'))) {
      throw std::runtime_error(name + " is not text");
    }
    const size_t size = bytes.size() + piece.size();
    if (size > bytes.capacity()) reserve_in_huge_pages(bytes, 2 * size);
    bytes += piece;
  }
}

std::string read_path(const std::string& path) {
  const struct File {
    int descriptor;
    ~File() { close(descriptor); }
  } file{open(path.c_str(), O_RDONLY | O_CLOEXEC)};
  if (file.descriptor < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot open " + path);
  }
  return read_all(file.descriptor, path);
}

}  // namespace

void naming_errors(const std::string& name, const std::function<void()>& step) {
  try {
    step();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    if (name.empty()) throw;
    throw std::runtime_error(name + ": " + error.what());
  }
}

ReadStyle read_style(const Request& request, bool one_per_line) {
  return {request.from, request.order, request.decimal_mark, one_per_line};
}

Input read_file(const std::string& path, const ReadStyle& style) {
  const std::string name = path == "-" ? "standard input" : path;
  std::string bytes = path == "-" ? read_all(STDIN_FILENO, name) : read_path(path);
  std::optional<Document> document;
  naming_errors(name, [&] { document.emplace(std::move(bytes), style); });
  return {name, document.value()};
}

std::vector<Input> read_files(const std::vector<std::string>& paths, const ReadStyle& style) {
  std::vector<Input> inputs;
  for (const std::string& path : paths) {
    // Standard input can be read only once.
    const auto first = path == "-"
                           ? static_cast<size_t>(std::ranges::find(paths, path) - paths.begin())
                           : inputs.size();
    inputs.push_back(first < inputs.size() ? inputs[first] : read_file(path, style));
  }
  return inputs;
}

Ring implied_ring(const std::vector<Input>& inputs) {
  NumberKind kind = NumberKind::integer;
  for (const Input& input : inputs) {
    if (const auto modulus = input.document.modulus()) return modular_ring(*modulus);
    kind = std::max(kind, input.document.number_kind());
  }
  if (kind == NumberKind::decimal) return Float64{};
  return kind == NumberKind::fraction ? Ring(Rationals{}) : Ring(Integers{});
}

std::string common_variable(const std::vector<Input>& inputs) {
  const Input* first = nullptr;
  for (const Input& input : inputs) {
    const std::string& variable = input.document.variable();
    if (variable.empty()) continue;
    if (first == nullptr) first = &input;
    if (strcasecmp(variable.c_str(), first->document.variable().c_str()) != 0) {
      throw std::runtime_error("two variables, '" + first->document.variable() + "' in " +
                               first->name + " and '" + variable + "' in " + input.name +
                               ": a polynomial here has only one");
    }
  }
  return first == nullptr ? "x" : first->document.variable();
}

}  // namespace polymul::cli
