\\ The operators in the output of `polymul-analyze --equations`, for PARI/GP.
\\ They work on power series in z, to at most default(seriesprecision) terms.

\\ How many terms of the series f are known.
known_terms(f) = min(serprec(f, 'z), default(seriesprecision));

\\ The sum of term(k) over k >= 1, where term(k) is a multiple of z^(k-1).
infinite_sum(term) = my(n = default(seriesprecision)); sum(k = 1, n, term(k)) + O('z^n);

\\ The terms of the function f with exponents first, first + step, ... up to last, which may be
\\ `infinity`.
select_terms(f, z, first, last, step) =
{
  my(s = f('z), terms = known_terms(s), top = terms - 1, selected = O('z^terms));
  if(type(last) == "t_INT", top = min(top, last));
  forstep(n = first, top, step, selected += polcoef(s, n, 'z) * 'z^n);
  subst(selected, 'z, z);
}

\\ The sum of t_n z^n times the integral of c(z, u) / (1 - s u z^n) for u from 0 to 1, where
\\ c(z, u) counts the multisets (s = 1) or sets (s = -1) of objects counted by the function b.
forone_collection(b, t, z, s) =
{
  my(u = varlower("u"));
  my(c = exp(infinite_sum(k -> s^(k-1) * u^k * b('z^k) / k)));
  my(f = c * infinite_sum(k -> (s * u)^(k-1) * t('z^k)), terms = known_terms(f));
  my(integral = sum(n = 0, terms - 1, subst(intformal(polcoef(f, n, 'z), u), u, 1) * 'z^n));
  subst(integral + O('z^terms), 'z, z);
}

forone_multiset(b, t, z) = forone_collection(b, t, z, 1);
forone_set(b, t, z) = forone_collection(b, t, z, -1);
