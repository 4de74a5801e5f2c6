// xs SLOTS [--precompiled] FILE...: runs scripts on Moddable XS with a stack of SLOTS slots, as small as a device's.
// Scripts get print(text), liveBytes() and allocations(), as in duktape.c.

#include "xsAll.h"
#include "xsScript.h"

static double allocationCount;

// The linker's --wrap sends the engine's calls to its two allocators through here.
txSlot* __real_fxNewSlot(txMachine* the);
void* __real_fxNewChunk(txMachine* the, txSize size);

txSlot* __wrap_fxNewSlot(txMachine* the) {
  allocationCount++;
  return __real_fxNewSlot(the);
}

void* __wrap_fxNewChunk(txMachine* the, txSize size) {
  allocationCount++;
  return __real_fxNewChunk(the, size);
}

// Bytecode that runs in place must outlive its script's first run.
void __wrap_fxDeleteScript(txScript* script) {}

static void print(txMachine* the) {
  puts(fxToString(the, mxArgv(0)));
}

static void liveBytes(txMachine* the) {
  fxCollectGarbage(the);
  fxNumber(the, mxResult, the->currentChunksSize + the->currentHeapCount * sizeof(txSlot));
}

static void allocations(txMachine* the) {
  fxNumber(the, mxResult, allocationCount);
}

static void define(txMachine* the, txString name, txCallback callback) {
  fxNewHostFunction(the, callback, 0, XS_NO_ID, XS_NO_ID);
  mxPush(mxGlobal);
  mxSetID(fxID(the, name));
  mxPop();
}

/**
 * Marks bytecode as lying in flash, as Moddable's linker does. Otherwise XS copies each function into
 * its heap, and each string literal every time that it is evaluated.
 */
static void runInPlace(txScript* script) {
  txU1* code = (txU1*)script->codeBuffer;
  for (txU1* end = code + script->codeSize; code < end;) {
    int size = gxCodeSizes[*code];
    if (*code >= XS_CODE_CODE_1 && *code <= XS_CODE_CODE_4)
      *code += XS_CODE_CODE_ARCHIVE_1 - XS_CODE_CODE_1;
    if (*code >= XS_CODE_STRING_1 && *code <= XS_CODE_STRING_4)
      *code += XS_CODE_STRING_ARCHIVE_1 - XS_CODE_STRING_1;
    // A size of 0 means that a name follows, and one of -n that n bytes give the length of the rest.
    txU4 rest = 0;
    if (size < 0) memcpy(&rest, code + 1, -size);
    code += size > 0 ? size : size == 0 ? 1 + sizeof(txID) : 1 - size + rest;
  }
}

static void runFile(txMachine* the, txString path, int precompiled) {
  FILE* file = fopen(path, "r");
  if (!file) mxUnknownError("cannot open %s", path);
  txScript* script = fxParseScript(the, file, (txGetter)fgetc, mxProgramFlag);
  fclose(file);
  if (script && precompiled) runInPlace(script);
  txSlot* program = mxProgram.value.reference;
  txSlot* realm = program->next->value.module.realm;
  txSlot* closures = mxRealmClosures(realm)->value.reference;
  fxRunScript(the, script, mxRealmGlobal(realm), C_NULL, closures, C_NULL, program);
  mxPop();
}

int main(int argc, char** argv) {
  txCreation creation = {
      .stackCount = atoi(argv[1]),
      .initialChunkSize = 1 << 20,
      .incrementalChunkSize = 1 << 20,
      .initialHeapCount = 1 << 15,
      .incrementalHeapCount = 1 << 15,
      .initialKeyCount = 2048,
      .incrementalKeyCount = 1024,
      .nameModulo = 1993,
      .symbolModulo = 127,
      .parserBufferSize = 1 << 16,
      .parserTableModulo = 1993,
  };
  fxInitializeSharedCluster();
  txMachine* the = fxCreateMachine(&creation, "catacomb", C_NULL, XS_NO_ID);
  fxBeginHost(the);
  mxTry(the) {
    define(the, "print", print);
    define(the, "liveBytes", liveBytes);
    define(the, "allocations", allocations);
    int precompiled = strcmp(argv[2], "--precompiled") == 0;
    for (int i = 2 + precompiled; i < argc; i++) runFile(the, argv[i], precompiled);
  }
  mxCatch(the) {
    mxPush(mxException);
    fprintf(stderr, "%s\n", fxToString(the, the->stack));
    return 1;
  }
  return 0;
}
