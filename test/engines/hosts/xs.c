// xs SLOTS FILE...: runs scripts on Moddable XS with a stack of SLOTS slots, as small as a device's.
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

static void runFile(txMachine* the, txString path) {
  FILE* file = fopen(path, "r");
  if (!file) mxUnknownError("cannot open %s", path);
  txScript* script = fxParseScript(the, file, (txGetter)fgetc, mxProgramFlag);
  fclose(file);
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
    for (int i = 2; i < argc; i++) runFile(the, argv[i]);
  }
  mxCatch(the) {
    mxPush(mxException);
    fprintf(stderr, "%s\n", fxToString(the, the->stack));
    return 1;
  }
  return 0;
}
