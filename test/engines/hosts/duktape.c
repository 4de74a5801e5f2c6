// duktape FILE...: runs scripts on Duktape with an allocator that counts. Scripts get print(text);
// liveBytes(), which is the engine's memory after a full collection; and allocations(), the number so far.

#include <duktape.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

/** Goes before each block, so that freeing knows its size. */
typedef union {
  size_t size;
  max_align_t alignment;
} Header;

static double liveCount, allocationCount;

static void* resize(void* unused, void* block, size_t size) {
  Header* header = block ? (Header*)block - 1 : NULL;
  if (header) liveCount -= header->size;
  if (size == 0) {
    free(header);
    return NULL;
  }
  header = realloc(header, sizeof(Header) + size);
  if (!header) abort();
  header->size = size;
  liveCount += size;
  allocationCount++;
  return header + 1;
}

static void* allocate(void* unused, size_t size) {
  return resize(unused, NULL, size);
}

static void release(void* unused, void* block) {
  resize(unused, block, 0);
}

static duk_ret_t print(duk_context* context) {
  puts(duk_to_string(context, 0));
  return 0;
}

static duk_ret_t liveBytes(duk_context* context) {
  // The first pass runs finalizers, and the second frees what they held.
  duk_gc(context, 0);
  duk_gc(context, DUK_GC_COMPACT);
  duk_push_number(context, liveCount);
  return 1;
}

static duk_ret_t allocations(duk_context* context) {
  duk_push_number(context, allocationCount);
  return 1;
}

static void define(duk_context* context, const char* name, duk_c_function callback) {
  duk_push_c_function(context, callback, DUK_VARARGS);
  duk_put_global_string(context, name);
}

static duk_ret_t runFile(duk_context* context, void* path) {
  FILE* file = fopen(path, "rb");
  if (!file) return duk_generic_error(context, "cannot open %s", (char*)path);
  fseek(file, 0, SEEK_END);
  size_t length = ftell(file);
  rewind(file);
  char* source = duk_push_fixed_buffer(context, length);
  length = fread(source, 1, length, file);
  fclose(file);
  duk_eval_lstring(context, source, length);
  return 1;
}

int main(int argc, char** argv) {
  duk_context* context = duk_create_heap(allocate, resize, release, NULL, NULL);
  define(context, "print", print);
  define(context, "liveBytes", liveBytes);
  define(context, "allocations", allocations);
  for (int i = 1; i < argc; i++) {
    if (duk_safe_call(context, runFile, argv[i], 0, 1) != DUK_EXEC_SUCCESS) {
      fprintf(stderr, "%s\n", duk_safe_to_stacktrace(context, -1));
      return 1;
    }
    duk_pop(context);
  }
  return 0;
}
