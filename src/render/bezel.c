#include "render/bezel.h"

/* A groove pressed into the metal: its upper wall is in shade and its lower wall catches light. */
static void draw_rib(canvas on, const layout *parts, float y)
{
    float mm = parts->mm;
    box rib = {parts->view.x + 1.5F * mm, y - 0.5F * mm, parts->view.width - 3 * mm, mm};
    draw_soft_box(on, box_moved(rib, 0.03F * mm, 0.17F * mm), mm, 0.25F * mm, 0x40ffffff);
    draw_soft_box(on, box_moved(rib, -0.03F * mm, -0.12F * mm), mm, 0.35F * mm, 0xa0000000);
    draw_gradient_box(on, box_grown(rib, -0.06F * mm), mm, 0xff060607, 0xff26272b);
}

void bezel_draw(canvas on, const layout *parts)
{
    float mm = parts->mm;
    box bezel = parts->bezel;
    draw_soft_box(on, box_moved(bezel, 0.35F * mm, 0.9F * mm), mm, 2.2F * mm, 0x98000804);
    draw_box(on, bezel, 0.9F * mm, 0xff08080a);

    /* The bend at the edge: a highlight above, and the flat face set in from it. */
    box bend = box_grown(bezel, -0.1F * mm);
    draw_gradient_box(on, bend, 0.85F * mm, 0xff3c3e43, 0xff101113);
    box shine = {bend.x + 0.1F * mm, bend.y + 0.08F * mm, bend.width - 0.4F * mm, 0.8F * mm};
    draw_soft_box(on, shine, mm, 0.25F * mm, 0x58e8f0ff);
    box face = box_grown(bezel, -0.45F * mm);
    draw_soft_box(on, face, 0.6F * mm, 0.35F * mm, 0xff1c1d20);
    draw_gradient_box(on, box_grown(face, -0.1F * mm), 0.5F * mm, 0xff232427, 0xff151618);

    float metal = parts->view.y - bezel.y;
    draw_rib(on, parts, bezel.y + metal * 0.5F);
    draw_rib(on, parts, bezel.y + bezel.height - metal * 0.5F);

    /* The cut edge of the opening faces the light at the bottom. */
    box opening = box_of(layout_snap(parts->view));
    float radius = BEZEL_OPENING_RADIUS_MM * mm;
    draw_gradient_box(on, box_grown(opening, 0.34F * mm), radius + 0.34F * mm, 0xff0c0c0e,
                      0xff53565c);
    draw_box(on, box_grown(opening, 0.16F * mm), radius + 0.16F * mm, 0xff040405);
}

/* A trapezium from the bezel's side, `margin` larger all round than the tab. */
static void draw_wedge(canvas on, const layout *parts, box tab, float margin, uint32_t colour)
{
    float taper = tab.height * 0.16F;
    float round = 0.4F * parts->mm;
    float right = tab.x + tab.width - round;
    const point corners[] = {{tab.x - round, tab.y + round},
                             {right, tab.y + taper + round},
                             {right, tab.y + tab.height - taper - round},
                             {tab.x - round, tab.y + tab.height - round}};
    draw_triangle(on, corners[0], corners[1], corners[2], colour);
    draw_triangle(on, corners[0], corners[2], corners[3], colour);
    draw_line(on, corners[0], corners[2], 2, colour); /* the seam between the two */
    for (int i = 0; i < 3; i++) {
        draw_line(on, corners[i], corners[i + 1], 2 * (round + margin), colour);
    }
}

void bezel_draw_tab(canvas on, const layout *parts, uint32_t lamp, float light)
{
    float mm = parts->mm;
    box tab = parts->tab;
    uint32_t lit = DRAW_OPAQUE | lamp;
    draw_wedge(on, parts, box_moved(tab, 0.12F * mm, 0.4F * mm), 0, 0xff083c22);
    /* The clear light guide shows as a bright edge around the white tape that covers it. */
    draw_wedge(on, parts, tab, 0,
               colour_mix(0xffb4bab4, colour_mix(lit, 0xffffffff, 0.25F), light));
    uint32_t tape = colour_mix(0xffdcded8, colour_mix(lit, 0xffffffff, 0.7F), light);
    draw_wedge(on, parts, tab, -0.25F * mm, tape);
    for (int lead = -1; lead <= 1; lead += 2) {
        point at = {tab.x + tab.width - 1.25F * mm,
                    tab.y + tab.height * (0.5F + 0.17F * (float)lead)};
        box solder = box_grown((box){at.x, at.y, 0, 0}, 0.55F * mm);
        draw_soft_box(on, box_moved(solder, 0.05F * mm, 0.15F * mm), mm, 0.4F * mm, 0x70000000);
        draw_gradient_box(on, solder, mm, 0xffd4d8dc, 0xff5c6068);
        draw_disc(on, (point){at.x - 0.12F * mm, at.y - 0.18F * mm}, 0.17F * mm, 0xd0ffffff);
    }
}

area bezel_tab_area(const layout *parts)
{
    return layout_snap(box_grown(parts->tab, 1));
}
