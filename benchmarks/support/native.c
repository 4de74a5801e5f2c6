// One expression on native GMP, as a Node addon, so that it is timed by the same code as everything else.
// native.js writes job.h, which defines SETS, load(), work(at), and show(at), which puts an answer in `text`.

#include <gmp.h>
#include <stddef.h>
#include <stdint.h>

// The few Node-API calls used, declared here so that Node's headers are not needed.
typedef void *napi;
int napi_get_cb_info(napi env, napi info, size_t *count, napi *arguments, napi *self, void **data);
int napi_get_value_int32(napi env, napi value, int32_t *result);
int napi_create_string_latin1(napi env, const char *text, size_t length, napi *result);
int napi_create_function(napi env, const char *name, size_t length, napi (*call)(napi, napi), void *data, napi *result);
int napi_set_named_property(napi env, napi object, const char *name, napi value);
#define NAPI_AUTO_LENGTH SIZE_MAX

static char text[1 << 23];
#define print(z, radix) mpz_get_str(text, radix, z)
#define parse(z, digits, radix) mpz_set_str(z, digits, radix)

#include "job.h"

static int32_t argument(napi env, napi info) {
  size_t count = 1;
  napi value;
  int32_t result;
  napi_get_cb_info(env, info, &count, &value, NULL, NULL);
  napi_get_value_int32(env, value, &result);
  return result;
}

static napi repeat(napi env, napi info) {
  int32_t steps = argument(env, info) * SETS;
  for (int32_t i = 0; i < steps; i++) work(i % SETS);
  return NULL;
}

static napi answer(napi env, napi info) {
  napi result;
  show(argument(env, info));
  napi_create_string_latin1(env, text, NAPI_AUTO_LENGTH, &result);
  return result;
}

static void export(napi env, napi exports, const char *name, napi (*call)(napi, napi)) {
  napi function;
  napi_create_function(env, name, NAPI_AUTO_LENGTH, call, NULL, &function);
  napi_set_named_property(env, exports, name, function);
}

napi napi_register_module_v1(napi env, napi exports) {
  load();
  export(env, exports, "repeat", repeat);
  export(env, exports, "answer", answer);
  return exports;
}
