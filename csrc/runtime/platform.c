#if !defined(_WIN32) && !defined(_POSIX_C_SOURCE)
#define _POSIX_C_SOURCE 200809L
#endif
#include "runtime/platform.h"

#ifdef _WIN32

#include <process.h>
#include <windows.h>

static unsigned __stdcall enter(void *argument) {
    fa_thread *thread = argument;
    thread->body(thread->argument);
    return 0;
}

bool fa_thread_start(fa_thread *thread) {
    thread->handle = (void *)_beginthreadex(NULL, 0, enter, thread, 0, NULL);
    return thread->handle != NULL;
}

void fa_thread_join(fa_thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

uintptr_t fa_thread_id(void) { return GetCurrentThreadId(); }

void fa_yield(void) { SwitchToThread(); }

void fa_nap(void) { Sleep(1); }

int64_t fa_now_ns(void) { return (int64_t)GetTickCount64() * 1000000; }

#else

#include <sched.h>
#include <time.h>

static void *enter(void *argument) {
    fa_thread *thread = argument;
    thread->body(thread->argument);
    return NULL;
}

bool fa_thread_start(fa_thread *thread) {
    return pthread_create(&thread->handle, NULL, enter, thread) == 0;
}

void fa_thread_join(fa_thread *thread) { pthread_join(thread->handle, NULL); }

uintptr_t fa_thread_id(void) { return (uintptr_t)pthread_self(); }

void fa_yield(void) { sched_yield(); }

void fa_nap(void) { nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL); }

int64_t fa_now_ns(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000000 + now.tv_nsec;
}

#endif
