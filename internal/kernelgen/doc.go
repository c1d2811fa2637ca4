// Package kernelgen holds the avo programs that write the vector kernels, one folder for each package
// that has kernels. It is a module of its own, so that users do not download avo.
// Run "go generate ./..." here after changing one.
package kernelgen
