// Package kernelgen holds the programs that write the kernels in assembly, one folder for each package
// that has some. They are written on package vec. It is a module of its own, so that users do not
// download avo. Run "go generate ./..." here after changing one.
package kernelgen
