#include "session/build_state.h"

#include <stdio.h>

const char *build_path_in_copy(const build_state *build, const char *path)
{
    const char *rest = path_in_folder(path, build->copies[0].text);
    return rest ? rest : path_in_folder(path, build->copies[1].text);
}

path_text build_original_path(const build_state *build, const char *path)
{
    const char *rest = build_path_in_copy(build, path);
    if (rest) {
        return path_join(build->folder.text, rest);
    }
    path_text same;
    snprintf(same.text, sizeof same.text, "%s", path);
    return same;
}
