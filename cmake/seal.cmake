# A script: merges the OBJECTS of one instruction SET into OUTPUT, with LINKER, NM and OBJCOPY.
#
# Of all the copies of an inline function, the linker keeps any one. If that is the copy compiled
# for AVX-512, other CPUs crash. So every symbol from outside the set's namespace is made local, and
# the groups by which the linker matches copies are dropped. This holds at any optimisation level.
cmake_minimum_required(VERSION 3.22)

macro(run)
  execute_process(COMMAND ${ARGV} COMMAND_ERROR_IS_FATAL ANY)
endmacro()

cmake_path(GET OUTPUT PARENT_PATH folder)
file(MAKE_DIRECTORY ${folder})
set(merged ${OUTPUT}.merged)
run(${LINKER} -r -o ${merged} ${OBJECTS})

run(${NM} --portability --extern-only --defined-only ${merged} OUTPUT_VARIABLE listing)
string(REGEX REPLACE " [^\n]*\n" ";" foreign "${listing}")
string(LENGTH ${SET} length)
# AddressSanitizer's own symbols must stay shared.
list(FILTER foreign EXCLUDE REGEX "^(_ZN7polymul6detail${length}${SET}|___asan|$)")

if(foreign)
  list(JOIN foreign "\n" lines)
  file(WRITE ${OUTPUT}.foreign "${lines}\n")
  # g++'s "unique" symbols can be made local only once they are weak.
  run(${OBJCOPY} --weaken-symbols=${OUTPUT}.foreign ${merged})
  run(${OBJCOPY} --localize-symbols=${OUTPUT}.foreign ${merged})
endif()
run(${OBJCOPY} --remove-section=.group ${merged})
file(RENAME ${merged} ${OUTPUT})
