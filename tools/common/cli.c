#include "common/cli.h"

#include <getopt.h>
#include <signal.h>
#include <string.h>

#include "base/depfile.h"
#include "base/output.h"
#include "base/suggest.h"
#include "common/help.h"
#include "common/manual_page.h"

enum { FIRST_LONG_ID = 256 };

typedef struct {
    const vfd_module *module;
    bool quiet, werror, help, version;
} common_settings;

static const vfd_option common_options[] = {
    /* Its help text is made from the list of modules. */
    {"module", "NAME", NULL, offsetof(common_settings, module), .kind = VFD_OPTION_CUSTOM,
     .parse = vfd_module_parse},
    {"quiet", NULL, "print only warnings and errors", offsetof(common_settings, quiet),
     .kind = VFD_OPTION_FLAG, .letter = 'q'},
    {"werror", NULL, "treat warnings as errors", offsetof(common_settings, werror),
     .kind = VFD_OPTION_FLAG},
    {"help", NULL, "show this help", offsetof(common_settings, help), .kind = VFD_OPTION_FLAG,
     .letter = 'h'},
    {"version", NULL, "show the version", offsetof(common_settings, version),
     .kind = VFD_OPTION_FLAG},
    {0},
};

typedef struct {
    const vfd_option *option;
    void *settings;
    int id; /* what getopt_long() gives for it */
} binding;

/* The options of all groups, as getopt_long() wants them. */
typedef struct {
    VFD_LIST(binding) bindings;
    VFD_LIST(struct option) names;
    vfd_buffer letters;
} option_index;

void cli_start(cli *self, const char *tool)
{
    *self = (cli){.job = {.on_message = message_printer_print, .context = &self->printer},
                  .printer = {.tool = tool},
                  .tool = tool,
                  .command = tool,
                  .module = vfd_modules[0]};
    /* These become failed writes, after which the temporary files are removed. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

bool cli_misuse(cli *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfd_vreport(&self->job, VFD_ERROR, VFD_NOWHERE, format, arguments);
    va_end(arguments);
    self->status = CLI_BAD_USAGE;
    return false;
}

static void index_group(vfd_job *job, option_index *index, const cli_group *group)
{
    for (const vfd_option *option = group->options; option->name; option++) {
        const int id = option->letter ? option->letter : FIRST_LONG_ID + (int)index->names.count;
        const int argument = option->value ? required_argument : no_argument;
        (void)VFD_APPEND(job, &index->bindings, (binding){option, group->settings, id});
        (void)VFD_APPEND(job, &index->names, (struct option){option->name, argument, NULL, id});
        if (option->letter) {
            vfd_buffer_printf(&index->letters, "%c%s", option->letter, option->value ? ":" : "");
        }
    }
}

static const binding *find_binding(const option_index *index, int id)
{
    for (size_t i = 0; i < index->bindings.count; i++) {
        if (index->bindings.items[i].id == id) {
            return &index->bindings.items[i];
        }
    }
    return NULL;
}

static void reject(cli *self, const option_index *index, const char *word)
{
    const binding *known = find_binding(index, optopt);
    if (known && known->option->value) {
        cli_misuse(self, "--%s needs a value\nWrite --%s %s.", known->option->name,
                   known->option->name, known->option->value);
    } else if (known) {
        cli_misuse(self, "--%s takes no value\nLeave the value out.", known->option->name);
    } else if (optopt) {
        cli_misuse(self, "unknown option '-%c'\nSee `%s --help`.", optopt, self->command);
    } else {
        vfd_suggestion suggestion = {
            vfd_format(&self->job, "%.*s", (int)strcspn(word + 2, "="), word + 2), NULL, 0};
        for (size_t i = 0; i < index->bindings.count; i++) {
            vfd_suggestion_offer(&suggestion, index->bindings.items[i].option->name);
        }
        cli_misuse(self, "unknown option '--%s'\nThe nearest is --%s; see `%s --help`.",
                   suggestion.typed, suggestion.nearest, self->command);
    }
}

/* An abbreviation that works today would break when a later release adds an option. */
static bool is_abbreviated(char **argv, const vfd_option *option)
{
    const char *word = argv[optind - (optarg && optarg == argv[optind - 1] ? 2 : 1)];
    return strcspn(word + 2, "=") != strlen(option->name);
}

static void read_arguments(cli *self, option_index *index, int argc, char **argv)
{
    optind = 0;
    for (;;) {
        int long_index = -1;
        const int id = getopt_long(argc, argv, vfd_buffer_text(&index->letters), index->names.items,
                                   &long_index);
        const binding *found = find_binding(index, id);
        if (id == -1) {
            break;
        }
        if (id == 1) {
            (void)VFD_APPEND(&self->job, &self->operands, optarg);
        } else if (!found) {
            reject(self, index, argv[optind - 1]);
        } else if (long_index >= 0 && is_abbreviated(argv, found->option)) {
            cli_misuse(self, "options cannot be abbreviated\nWrite --%s.", found->option->name);
        } else if (!vfd_option_set(&self->job, VFD_NOWHERE, found->option, found->settings,
                                   optarg)) {
            self->status = CLI_BAD_USAGE;
        }
    }
    for (int i = optind; i < argc; i++) {
        (void)VFD_APPEND(&self->job, &self->operands, argv[i]);
    }
}

static const char *module_help(vfd_job *job)
{
    vfd_buffer text = {.job = job};
    vfd_buffer_printf(&text, "%s (the default)", vfd_modules[0]->name);
    for (size_t i = 1; vfd_modules[i]; i++) {
        vfd_buffer_printf(&text, "%s%s", vfd_modules[i + 1] ? ", " : " or ", vfd_modules[i]->name);
    }
    return vfd_buffer_text(&text);
}

static void add_help(vfd_buffer *out, const cli_command *command)
{
    vfd_option options[VFD_COUNT(common_options)];
    memcpy(options, common_options, sizeof options);
    options[0].help = module_help(out->job);
    const cli_group general = {"General", options, NULL};
    if (manual_page_is_wanted()) {
        manual_page_add(out, command, &general);
    } else {
        help_add(out, command, &general);
    }
}

bool cli_parse(cli *self, const cli_command *command, int argc, char **argv)
{
    vfd_job *job = &self->job;
    common_settings common = {0};
    option_index index = {.letters = {.job = job}};
    vfd_buffer_add_text(&index.letters, "-:"); /* operands in order; getopt prints nothing */
    for (const cli_group *group = command->groups; group->options; group++) {
        index_group(job, &index, group);
    }
    index_group(job, &index, &(cli_group){NULL, common_options, &common});
    if (!VFD_APPEND(job, &index.names, (struct option){0}) || job->errors) {
        return false;
    }
    read_arguments(self, &index, argc, argv);
    self->module_given = common.module != NULL;
    if (common.module) {
        self->module = common.module;
    }
    self->quiet = common.quiet;
    self->printer.quiet = common.quiet;
    self->printer.werror = common.werror;
    if (!common.help && !common.version) {
        return job->errors == 0;
    }
    vfd_buffer text = {.job = job};
    if (common.help) {
        add_help(&text, command);
    } else {
        vfd_buffer_printf(&text, "%s %s\n", self->tool, VFD_VERSION);
    }
    vfd_output_add(job, "-", vfd_buffer_bytes(&text));
    return false;
}

bool cli_expect_operands(cli *self, size_t least, size_t most, const char *what)
{
    if (self->operands.count < least) {
        return cli_misuse(self, "%s %s is given\nSee `%s --help`.",
                          self->operands.count ? "only one" : "no", what, self->command);
    }
    if (self->operands.count > most) {
        return cli_misuse(self, "'%s' is one argument too many\nSee `%s --help`.",
                          self->operands.items[most], self->command);
    }
    return true;
}

void cli_add_depfile(cli *self, const char *path, vfd_strings others)
{
    if (!path || self->job.errors) {
        return;
    }
    const char *target = vfd_depfile_target(&self->job);
    if (target) {
        vfd_depfile_add(&self->job, path, target, &others);
    } else {
        cli_misuse(self, "a dependency file needs an output file as its target\nAdd -o FILE.");
    }
}

bool cli_has_failed(const cli *self)
{
    return self->job.errors > 0 || (self->printer.werror && self->job.warnings > 0);
}

int cli_finish(cli *self)
{
    if (self->status == CLI_DONE && (cli_has_failed(self) || !vfd_output_commit(&self->job))) {
        self->status = CLI_BAD_INPUT;
    }
    message_printer_flush(&self->printer);
    vfd_job_end(&self->job);
    return (int)self->status;
}
