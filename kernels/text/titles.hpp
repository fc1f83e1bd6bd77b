// The lines above the data. One is passed over only if it can be neither data nor damaged data.
#pragma once

#include "text/header.hpp"
#include "text/source.hpp"

namespace polymul::detail {

struct Titles {
  Text body;  ///< All that follows them.
  std::optional<Header> header;
  Text lone_word;  ///< A title that is also a valid polynomial, if the body has no other variable.
};

/// Comments are still in the text, since they may name the columns.
Titles read_titles(const Source& source, const ReadStyle& style);

[[noreturn]] void fail_on_doubtful_title(Text line, const Source& source);

}  // namespace polymul::detail
