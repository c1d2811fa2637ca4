// Package hugepages puts the start of the heap on huge pages, where Linux gives those only on request.
// That saves a page fault for every 4 KB used, which on a virtual machine is a third of the time for a pair of 1 Mbp.
//
// The Go runtime makes no such request. So this takes memory from the heap, marks its addresses without touching
// them, and frees it: later allocations reuse the addresses, and the mark stays. The memory is the stack of a goroutine,
// because the runtime frees that as soon as the goroutine ends. Freeing a slice would take a collection, of 2 ms.
// Should the runtime place or free stacks in another way, the only loss is that time.
package hugepages
