"""What kernels are built from: compiling, intrinsics, random numbers, dispatch and moves."""
