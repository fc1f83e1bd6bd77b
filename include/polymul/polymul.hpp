// The whole public API.
#pragma once

#include "polymul/arithmetic.hpp"
#include "polymul/arrays.hpp"
#include "polymul/convert.hpp"
#include "polymul/cyclic.hpp"
#include "polymul/dense.hpp"
#include "polymul/options.hpp"
#include "polymul/polynomials.hpp"
#include "polymul/prepared.hpp"
#include "polymul/rings.hpp"
#include "polymul/runtime.hpp"
#include "polymul/series.hpp"
#include "polymul/sparse.hpp"
#include "polymul/text.hpp"
#include "polymul/tuning.hpp"
