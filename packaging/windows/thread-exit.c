// GCC 12's C++ library runs a thread-local's destructor after the thread's storage is freed.
// HiGHS keeps its scheduler in one, so any thread that had used HiGHS could hang or crash as it
// ended. MinGW's own runtime runs destructors in time; linked first, this hands them to it.

int __mingw_cxa_thread_atexit(void (*destroy)(void *), void *object, void *module);

int __cxa_thread_atexit(void (*destroy)(void *), void *object, void *module) {
  return __mingw_cxa_thread_atexit(destroy, object, module);
}
