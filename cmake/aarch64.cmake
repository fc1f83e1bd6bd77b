# A toolchain file: cross-compiles with Debian's g++-aarch64-linux-gnu, and tests under qemu-user.
# The arm64 builds of GMP, oneTBB, xsimd and GoogleTest are found where multiarch installs them, or
# under CMAKE_PREFIX_PATH.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_LIBRARY_ARCHITECTURE aarch64-linux-gnu)
# qemu's default CPU authenticates pointers, which is slow to emulate.
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -cpu cortex-a72 -L /usr/aarch64-linux-gnu)
