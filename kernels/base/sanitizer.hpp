#pragma once

namespace polymul::detail {

/// Under AddressSanitizer every buffer is a heap block of its own, so that overruns are seen.
#if defined(__SANITIZE_ADDRESS__)
inline constexpr bool address_sanitizer = true;
#elif defined(__has_feature)
inline constexpr bool address_sanitizer = __has_feature(address_sanitizer);
#else
inline constexpr bool address_sanitizer = false;
#endif

}  // namespace polymul::detail
