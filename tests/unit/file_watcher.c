#include "test.h"

#include <sys/stat.h>

#include "util/file_watcher.h"
#include "util/nanoseconds.h"

static uint64_t now_ns;

static void save(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

static bool changed_after(file_watcher *watcher, uint64_t ms)
{
    now_ns += ms * NS_PER_MS;
    return file_watcher_changed_at(watcher, now_ns);
}

TEST(a_change_is_reported_once_it_has_stopped)
{
    file_watcher watcher;
    save("file", "1");
    file_watcher_start(&watcher, "file");
    assert_false(changed_after(&watcher, 100));
    save("file", "12");
    assert_false(changed_after(&watcher, 100));
    save("file", "123");
    assert_false(changed_after(&watcher, 100));
    assert_false(changed_after(&watcher, 99));
    assert_true(changed_after(&watcher, 1));
    assert_false(changed_after(&watcher, 100));
}

TEST(a_file_that_is_gone_or_a_pipe_is_waited_for)
{
    file_watcher watcher;
    remove("replaced");
    save("replaced", "1");
    file_watcher_start(&watcher, "replaced");
    assert_int_equal(remove("replaced"), 0);
    assert_false(changed_after(&watcher, 100) || changed_after(&watcher, 100));
    assert_int_equal(mkfifo("replaced", 0600), 0);
    assert_false(changed_after(&watcher, 100) || changed_after(&watcher, 100));
    assert_int_equal(remove("replaced"), 0);
    save("replaced", "12");
    assert_false(changed_after(&watcher, 100));
    assert_true(changed_after(&watcher, 100));
}

TEST(a_caller_may_sleep_longer_while_the_file_is_unchanged)
{
    file_watcher watcher;
    save("quiet", "1");
    file_watcher_start(&watcher, "quiet");
    uint64_t idle_ns = file_watcher_wait_ns(&watcher);
    save("quiet", "12");
    assert_false(changed_after(&watcher, 100));
    assert_true(file_watcher_wait_ns(&watcher) < idle_ns);
    assert_true(changed_after(&watcher, 100));
    assert_int_equal(file_watcher_wait_ns(&watcher), idle_ns);
}

TEST(standard_input_is_not_watched)
{
    file_watcher watcher;
    save("-", "1");
    file_watcher_start(&watcher, "-");
    save("-", "12");
    assert_false(changed_after(&watcher, 100) || changed_after(&watcher, 100));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_is_reported_once_it_has_stopped),
        cmocka_unit_test(a_file_that_is_gone_or_a_pipe_is_waited_for),
        cmocka_unit_test(a_caller_may_sleep_longer_while_the_file_is_unchanged),
        cmocka_unit_test(standard_input_is_not_watched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
